/*
 * Preloaded into a daemon of the soak. It shifts the wall clock that this one process sees, and makes its changes to
 * eBPF maps fail, as the two numbers in the file named by SOAK_SWITCHES say.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/bpf.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

static const volatile struct switches {
	int64_t clock_offset_s;
	int64_t maps_fail;
} *switches;

static int (*real_clock_gettime)(clockid_t, struct timespec *);
static long (*real_syscall)(long, ...);

__attribute__((constructor)) static void start(void)
{
	int file = open(getenv("SOAK_SWITCHES"), O_RDONLY);

	switches = mmap(NULL, sizeof(*switches), PROT_READ, MAP_SHARED, file, 0);
	if (switches == MAP_FAILED)
		abort();
	close(file);
	real_clock_gettime = dlsym(RTLD_NEXT, "clock_gettime");
	real_syscall = dlsym(RTLD_NEXT, "syscall");
}

int clock_gettime(clockid_t clock, struct timespec *now)
{
	if (!switches)
		start();
	int result = real_clock_gettime(clock, now);

	if (result == 0 && clock == CLOCK_REALTIME)
		now->tv_sec += switches->clock_offset_s;
	return result;
}

long syscall(long number, ...)
{
	long a[6];
	va_list arguments;

	if (!switches)
		start();
	va_start(arguments, number);
	for (int i = 0; i < 6; i++)
		a[i] = va_arg(arguments, long);
	va_end(arguments);
	if (number == SYS_bpf && switches->maps_fail &&
	    ((int)a[0] == BPF_MAP_UPDATE_ELEM || (int)a[0] == BPF_MAP_DELETE_ELEM)) {
		errno = ENOMEM;
		return -1;
	}
	return real_syscall(number, a[0], a[1], a[2], a[3], a[4], a[5]);
}
