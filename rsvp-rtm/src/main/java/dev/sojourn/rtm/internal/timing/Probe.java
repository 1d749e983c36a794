package dev.sojourn.rtm.internal.timing;

/**
 * Names one probe.
 *
 * @param run tells the probes of one command from all others
 * @param answerPort the ingress's UDP port for the answer, for an LSP that has no opposite; 0 for none
 */
public record Probe(int run, int answerPort, int sequenceId) {}
