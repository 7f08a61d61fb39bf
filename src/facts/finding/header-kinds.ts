import { commonFolder, fileNameOf, folderOf } from "../../snapshot/paths.js";

const words = (text: string): string[] => text.trim().split(/\s+/);

/** ISO C's and POSIX's, and those of Linux, the BSDs and Windows that projects carry a stand-in for. */
const SYSTEM_HEADERS = new Set([
  ...words(`aio alloca assert byteswap complex cpio ctype dirent dlfcn elf endian err errno execinfo fcntl
    features fenv float fmtmsg fnmatch ftw getopt glob grp iconv ifaddrs inttypes io iso646 langinfo libgen
    libintl limits locale malloc math memory monetary mqueue netdb nl_types paths poll process pthread pwd regex
    resolv sched search semaphore setjmp signal spawn stdalign stdarg stdatomic stdbit stdbool stdckdint stddef
    stdint stdio stdlib stdnoreturn string strings sysexits syslog tar termios tgmath threads time uchar ulimit
    unistd utime utmpx wchar wctype windows winsock winsock2 wordexp ws2tcpip
    arpa/inet arpa/nameser net/ethernet net/if netinet/if_ether netinet/in netinet/ip netinet/tcp netinet/udp`),
  ...words(`auxv cdefs endian epoll event eventfd file ioctl ipc mman mount msg param poll prctl queue random
    resource select sem shm socket stat statvfs syscall sysctl sysmacros time times tree types uio un utsname
    wait`).map((name) => `sys/${name}`),
]);

/** Whether `#include <path>` asks for the system's header, whatever copies a project keeps. */
export function isSystemHeader(path: string): boolean {
  return (
    SYSTEM_HEADERS.has(path.replace(/\.h$/, "")) || /^(?:linux|asm|asm-generic|bits|machine)\//.test(path)
  );
}

const folderNamed = (names: string): RegExp =>
  new RegExp(`(?:^|[/_.-])(?:${words(names).join("|")})(?:[_.-][^/]*)?/`, "i");

const STAND_IN =
  folderNamed(`tests? testing testsuite testprogs testdata unittests? regress fuzz fuzzers? fuzzing
  mocks? stubs? fakes? fixtures? compat missing fixup shims? gnulib`);
const COPY =
  folderNamed(`vendor vendored third_?party 3rd_?party party extern external deps subprojects bundled
  contrib imported examples? samples? demos bench benchmarks? docs? old legacy attic build dist install
  win32 win64 windows msvc vms os400 android`);

/**
 * How far a header is from being the library's own, for a file at `from`: 0 if it may be, 1 for a vendored or
 * ported copy, and 2 for what stands in for another in a test or on an old system. Folders that hold both
 * files say nothing.
 */
export function remoteness(path: string, from: string): 0 | 1 | 2 {
  const below = path.slice(commonFolder([folderOf(path), folderOf(from)]).length);
  return STAND_IN.test(below) ? 2 : COPY.test(below) ? 1 : 0;
}

/** Whether a header's path says that users are not meant to include it. */
export function isMarkedPrivate(path: string): boolean {
  return (
    /(?:^|[/_.-])(?:internals?|private|priv|impl|detail)[/_.-]/i.test(path) ||
    /_p\.h\b/.test(fileNameOf(path))
  );
}
