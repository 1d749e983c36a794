# Two images: sojourn, and an FRR to run beside it. The build context is the folder that scripts/package wrote.
#
#   scripts/package
#   docker build -f docker/Dockerfile --target sojourn -t sojourn dist
#   docker build -f docker/Dockerfile --target frr -t sojourn-frr dist
ARG BASE_IMAGE=debian:12-slim

FROM ${BASE_IMAGE} AS unpacked
ADD sojourn-*.tar.gz /unpacked/
RUN mv /unpacked/sojourn-* /opt/sojourn

FROM ${BASE_IMAGE} AS frr
RUN dpkg -s frr nftables iputils-ping >/dev/null 2>&1 || \
    { apt-get update && apt-get install -y --no-install-recommends frr nftables iputils-ping && rm -rf /var/lib/apt/lists/*; }
COPY --from=unpacked /opt/sojourn/lib/ospfd_sojourn.so /usr/local/lib/
RUN cp /usr/local/lib/ospfd_sojourn.so /usr/lib/*/frr/modules/ && install -d -o frr -g frr /run/frr && \
    sed -i 's/^ospfd=no/ospfd=yes/; s/^ospfd_options=.*/ospfd_options="-A 127.0.0.1 -a -M sojourn"/' /etc/frr/daemons
HEALTHCHECK --interval=5s --start-period=30s CMD ["vtysh", "-d", "ospfd", "-c", "show ip ospf"]
# ospfd's API listens on every address and asks for no password, so the filter stands before ospfd starts.
CMD nft 'table inet ospf_api { chain input { type filter hook input priority 0; iif != lo tcp dport 2607 drop; }; }' && \
    rm -rf /run/frr/* && exec /usr/lib/frr/watchfrr zebra ospfd

FROM ${BASE_IMAGE} AS sojourn
RUN dpkg -s libbpf1 >/dev/null 2>&1 || \
    { apt-get update && apt-get install -y --no-install-recommends libbpf1 && rm -rf /var/lib/apt/lists/*; }
COPY --from=unpacked /opt/sojourn /opt/sojourn
ENV PATH=/opt/sojourn/bin:$PATH
VOLUME /var/lib/sojourn
HEALTHCHECK --interval=5s --start-period=30s CMD ["sojourn", "health"]
ENTRYPOINT ["sojourn"]
CMD ["daemon", "--config", "/etc/sojourn/sojourn.yaml"]
