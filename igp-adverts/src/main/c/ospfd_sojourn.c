// SPDX-License-Identifier: MIT
/*
 * An ospfd module that frees the Extended Link opaque LSA (RFC 7684) for clients of the OSPF API.
 *
 * ospfd's segment routing code claims that type at start-up, whether or not segment routing is
 * configured, and the API then refuses it. With this module loaded (ospfd -a -M sojourn) the claim is
 * dropped, so OSPF segment routing must stay off on this router.
 *
 * ospfd is under the GPL, version 2, which the Apache License does not suit, so this file is under the
 * MIT licence: see LICENSE beside it.
 * Debian ships no FRR headers, so the little that is needed of FRR's binary interface is declared here.
 */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    AREA_SCOPE_OPAQUE_LSA = 10,
    EXTENDED_LINK_OPAQUE_TYPE = 8,
    DEFAULT_HOOK_PRIORITY = 1000,
    /* FRR fills in both records below. It keeps a module's within this size; a hook's is far smaller. */
    RECORD_SIZE = 1024,
};

struct module_info {
    const char *name;
    const char *version;
    const char *description;
    int (*init)(void);
};

struct module {
    struct module *next;
    const struct module_info *info;
    char filled_by_frr[RECORD_SIZE];
};

struct hook;

extern struct hook _hook_frr_late_init;
extern void _hook_register(struct hook *hook, void *entry, void *function, void *argument, bool has_argument,
                           struct module *module, const char *function_name, int priority);
extern void ospf_delete_opaque_functab(uint8_t lsa_type, uint8_t opaque_type);

static int subscribe(void);

static const struct module_info info = {
    .name = "sojourn",
    .version = "1",
    .description = "Leaves the Extended Link opaque LSA to OSPF API clients",
    .init = subscribe,
};

static struct module this_module = {.info = &info};

/* The symbol that FRR's loader looks for. */
__attribute__((visibility("default"))) struct module *frr_module = &this_module;

static int free_extended_link_type(void *event_loop)
{
    (void)event_loop;
    ospf_delete_opaque_functab(AREA_SCOPE_OPAQUE_LSA, EXTENDED_LINK_OPAQUE_TYPE);
    return 0;
}

/* Modules load before ospfd makes its claim. The late hook runs after that, and before any client is served. */
static int subscribe(void)
{
    static _Alignas(max_align_t) char entry[RECORD_SIZE];

    _hook_register(&_hook_frr_late_init, entry, (void *)free_extended_link_type, NULL, false, &this_module,
                   "free_extended_link_type", DEFAULT_HOOK_PRIORITY);
    return 0;
}
