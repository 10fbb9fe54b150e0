#include "compiler/back/cpp/reserved.hpp"

#include <algorithm>
#include <vector>

namespace agw::compiler::emit {
namespace {

constexpr std::string_view keywords = R"(
alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class
co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue
contract_assert decltype default delete do double dynamic_cast else enum explicit export extern false float
for friend goto if import inline int long module mutable namespace new noexcept not not_eq nullptr operator or
or_eq private protected public register reinterpret_cast requires return short signed sizeof static
static_assert static_cast struct switch template this thread_local throw true try typedef typeid typename
typeof union unsigned using virtual void volatile wchar_t while xor xor_eq
)";

// What the C++ standard library, <unistd.h>, <fcntl.h> and <sys/stat.h> define with the GNU C library. The
// lists are fixed, so that a grammar has the same interface wherever it is compiled.

constexpr std::string_view macro_prefixes = R"(
SYS_ LC_ STATX_ PTHREAD_ CLONE_ CPU_ si_ UINT_ STA_ FP_ FLT_ FE_ ATOMIC_ LDBL_ DBL_ SA_ CLOCK_ SI_ SIG_ FPE_
SEGV_ ILL_ SCHED_ HUGE_ FALLOC_ DN_ RWH_ POSIX_ POLL_ FD_ CLD_ TRAP_ SEEK_ BUS_ va_ pthread_ SPLICE_ SIGEV_
INTMAX_ INTPTR_ INT8_ INT16_ INT32_ INT64_ UINT8_ UINT16_ UINT32_ UINT64_ UINTMAX_ UINTPTR_ INT_FAST INT_LEAST
BC_ PRId PRIi PRIo PRIu PRIx PRIX SCNd SCNi SCNo SCNu SCNx S_I M_1_ M_2_ M_PI M_LN M_LOG M_SQRT F_GET F_SET
F_SEAL F_OFD
)";

constexpr std::string_view macros = R"(
ACCESSPERMS ADJ_ESTERROR ADJ_FREQUENCY ADJ_MAXERROR ADJ_MICRO ADJ_NANO ADJ_OFFSET ADJ_OFFSET_SINGLESHOT
ADJ_OFFSET_SS_READ ADJ_SETOFFSET ADJ_STATUS ADJ_TAI ADJ_TICK ADJ_TIMECONST AIO_PRIO_DELTA_MAX ALLPERMS
AT_EACCESS AT_EMPTY_PATH AT_FDCWD AT_NO_AUTOMOUNT AT_RECURSIVE AT_REMOVEDIR AT_STATX_DONT_SYNC
AT_STATX_FORCE_SYNC AT_STATX_SYNC_AS_STAT AT_STATX_SYNC_TYPE AT_SYMLINK_FOLLOW AT_SYMLINK_NOFOLLOW BIG_ENDIAN
BOOL_MAX BOOL_WIDTH BUFSIZ BYTE_ORDER CHARCLASS_NAME_MAX CHAR_BIT CHAR_MAX CHAR_MIN CHAR_WIDTH CLOCKS_PER_SEC
CLOSE_RANGE_CLOEXEC CLOSE_RANGE_UNSHARE COLL_WEIGHTS_MAX CSIGNAL DECIMAL_DIG DEFFILEMODE DELAYTIMER_MAX E2BIG
EACCES EADDRINUSE EADDRNOTAVAIL EADV EAFNOSUPPORT EAGAIN EALREADY EBADE EBADF EBADFD EBADMSG EBADR EBADRQC
EBADSLT EBFONT EBUSY ECANCELED ECHILD ECHRNG ECOMM ECONNABORTED ECONNREFUSED ECONNRESET EDEADLK EDEADLOCK
EDESTADDRREQ EDOM EDOTDOT EDQUOT EEXIST EFAULT EFBIG EHOSTDOWN EHOSTUNREACH EHWPOISON EIDRM EILSEQ EINPROGRESS
EINTR EINVAL EIO EISCONN EISDIR EISNAM EKEYEXPIRED EKEYREJECTED EKEYREVOKED EL2HLT EL2NSYNC EL3HLT EL3RST
ELIBACC ELIBBAD ELIBEXEC ELIBMAX ELIBSCN ELNRNG ELOOP EMEDIUMTYPE EMFILE EMLINK EMSGSIZE EMULTIHOP
ENAMETOOLONG ENAVAIL ENETDOWN ENETRESET ENETUNREACH ENFILE ENOANO ENOBUFS ENOCSI ENODATA ENODEV ENOENT ENOEXEC
ENOKEY ENOLCK ENOLINK ENOMEDIUM ENOMEM ENOMSG ENONET ENOPKG ENOPROTOOPT ENOSPC ENOSR ENOSTR ENOSYS ENOTBLK
ENOTCONN ENOTDIR ENOTEMPTY ENOTNAM ENOTRECOVERABLE ENOTSOCK ENOTSUP ENOTTY ENOTUNIQ ENXIO EOF EOPNOTSUPP
EOVERFLOW EOWNERDEAD EPERM EPFNOSUPPORT EPIPE EPROTO EPROTONOSUPPORT EPROTOTYPE ERANGE EREMCHG EREMOTE
EREMOTEIO ERESTART ERFKILL EROFS ESHUTDOWN ESOCKTNOSUPPORT ESPIPE ESRCH ESRMNT ESTALE ESTRPIPE ETIME ETIMEDOUT
ETOOMANYREFS ETXTBSY EUCLEAN EUNATCH EUSERS EWOULDBLOCK EXDEV EXFULL EXIT_FAILURE EXIT_SUCCESS EXPR_NEST_MAX
FAPPEND FASYNC FFSYNC FILENAME_MAX FNDELAY FNONBLOCK FOPEN_MAX F_ADD_SEALS F_DUPFD F_DUPFD_CLOEXEC F_EXLCK
F_LOCK F_NOTIFY F_OK F_RDLCK F_SHLCK F_TEST F_TLOCK F_ULOCK F_UNLCK F_WRLCK HOST_NAME_MAX INFINITY INT_MAX
INT_MIN INT_WIDTH IOV_MAX ITIMER_PROF ITIMER_REAL ITIMER_VIRTUAL LINE_MAX LITTLE_ENDIAN LLONG_MAX LLONG_MIN
LLONG_WIDTH LOCK_EX LOCK_MAND LOCK_NB LOCK_READ LOCK_RW LOCK_SH LOCK_UN LOCK_WRITE LOGIN_NAME_MAX LONG_BIT
LONG_LONG_MAX LONG_LONG_MIN LONG_MAX LONG_MIN LONG_WIDTH L_INCR L_SET L_XTND L_ctermid L_cuserid L_tmpnam
MATH_ERREXCEPT MATH_ERRNO MAXFLOAT MAX_CANON MAX_HANDLE_SZ MAX_INPUT MB_CUR_MAX MB_LEN_MAX MINSIGSTKSZ
MOD_CLKA MOD_CLKB MOD_ESTERROR MOD_FREQUENCY MOD_MAXERROR MOD_MICRO MOD_NANO MOD_OFFSET MOD_STATUS MOD_TAI
MOD_TIMECONST MQ_PRIO_MAX M_E M_Ef M_Ef128 M_Ef32 M_Ef32x M_Ef64 M_Ef64x M_El NAME_MAX NAN NDEBUG NFDBITS
NGREG NGROUPS_MAX NL_ARGMAX NL_LANGMAX NL_MSGMAX NL_NMAX NL_SETMAX NL_TEXTMAX NSIG NULL NZERO O_ACCMODE
O_APPEND O_ASYNC O_CLOEXEC O_CREAT O_DIRECT O_DIRECTORY O_DSYNC O_EXCL O_FSYNC O_LARGEFILE O_NDELAY O_NOATIME
O_NOCTTY O_NOFOLLOW O_NONBLOCK O_PATH O_RDONLY O_RDWR O_RSYNC O_SYNC O_TMPFILE O_TRUNC O_WRONLY PATH_MAX
PDP_ENDIAN PIPE_BUF PTRDIFF_MAX PTRDIFF_MIN PTRDIFF_WIDTH P_tmpdir RAND_MAX REG_CR2 REG_CSGSFS REG_EFL REG_ERR
REG_OLDMASK REG_R10 REG_R11 REG_R12 REG_R13 REG_R14 REG_R15 REG_R8 REG_R9 REG_RAX REG_RBP REG_RBX REG_RCX
REG_RDI REG_RDX REG_RIP REG_RSI REG_RSP REG_TRAPNO RENAME_EXCHANGE RENAME_NOREPLACE RENAME_WHITEOUT RE_DUP_MAX
RTSIG_MAX RWF_WRITE_LIFE_NOT_SET R_OK SCHAR_MAX SCHAR_MIN SCHAR_WIDTH SEM_FAILED SEM_VALUE_MAX SHRT_MAX
SHRT_MIN SHRT_WIDTH SIGABRT SIGALRM SIGBUS SIGCHLD SIGCLD SIGCONT SIGFPE SIGHUP SIGILL SIGINT SIGIO SIGIOT
SIGKILL SIGPIPE SIGPOLL SIGPROF SIGPWR SIGQUIT SIGRTMAX SIGRTMIN SIGSEGV SIGSTKFLT SIGSTKSZ SIGSTOP SIGSYS
SIGTERM SIGTRAP SIGTSTP SIGTTIN SIGTTOU SIGURG SIGUSR1 SIGUSR2 SIGVTALRM SIGWINCH SIGXCPU SIGXFSZ SIZE_MAX
SIZE_WIDTH SNAN SNANF SNANF128 SNANF32 SNANF32X SNANF64 SNANF64X SNANL SSIZE_MAX SS_DISABLE SS_ONSTACK
STDERR_FILENO STDIN_FILENO STDOUT_FILENO SYNC_FILE_RANGE_WAIT_AFTER SYNC_FILE_RANGE_WAIT_BEFORE
SYNC_FILE_RANGE_WRITE SYNC_FILE_RANGE_WRITE_AND_WAIT S_BLKSIZE S_TYPEISMQ S_TYPEISSEM S_TYPEISSHM
TEMP_FAILURE_RETRY TIMER_ABSTIME TIMESPEC_TO_TIMEVAL TIMEVAL_TO_TIMESPEC TIME_UTC TMP_MAX TTY_NAME_MAX
UCHAR_MAX UCHAR_WIDTH ULLONG_MAX ULLONG_WIDTH ULONG_LONG_MAX ULONG_MAX ULONG_WIDTH USHRT_MAX USHRT_WIDTH
UTIME_NOW UTIME_OMIT WCHAR_MAX WCHAR_MIN WCHAR_WIDTH WCONTINUED WEOF WEXITED WEXITSTATUS WIFCONTINUED
WIFEXITED WIFSIGNALED WIFSTOPPED WINT_MAX WINT_MIN WINT_WIDTH WNOHANG WNOWAIT WORD_BIT WSTOPPED WSTOPSIG
WTERMSIG WUNTRACED W_OK XATTR_LIST_MAX XATTR_NAME_MAX XATTR_SIZE_MAX X_OK alloca assert assert_perror be16toh
be32toh be64toh errno htobe16 htobe32 htobe64 htole16 htole32 htole64 i386 issubnormal le16toh le32toh le64toh
linux math_errhandling offsetof sa_handler sa_sigaction sched_priority setjmp sigev_notify_attributes
sigev_notify_function sigmask sigsetjmp st_atime st_ctime st_mtime stderr stdin stdout strdupa strndupa
timeradd timerclear timercmp timerisset timersub unix
)";

constexpr std::string_view global_prefixes = R"(
pthread_ PTHREAD_ sem_ sched_ posix_ fminimum fmaximum wcs wmem f32 f64 isw u_
)";

constexpr std::string_view global_suffixes = R"(
_t _r _l _unlocked 64 f32 f32x f64x f128
)";

constexpr std::string_view globals = R"(
FILE F_OWNER_GID F_OWNER_PGRP F_OWNER_PID F_OWNER_TID a64l abort abs access acct acos acosf acosh acoshf
acoshl acosl alarm aligned_alloc and arc4random arc4random_buf arc4random_uniform asctime asin asinf asinh
asinhf asinhl asinl asprintf at_quick_exit atan atan2 atan2f atan2l atanf atanh atanhf atanhl atanl atexit
atof atoi atol atoll basename bcmp bcopy bind_textdomain_codeset bindtextdomain boost brk bsearch btowc bzero
c16rtomb c32rtomb c8rtomb calloc canonicalize canonicalize_file_name canonicalizef canonicalizel cbrt cbrtf
cbrtl ceil ceilf ceill chdir chmod chown chroot clearenv clearerr clock clock_adjtime clock_getcpuclockid
clock_getres clock_gettime clock_nanosleep clock_settime clone close close_range closefrom confstr
copy_file_range copysign copysignf copysignl cos cosf cosh coshf coshl cosl creat crypt ctermid ctime cuserid
daddl daemon daylight dcgettext dcngettext ddivl dfmal dgettext difftime div dmull dngettext dprintf drand48
drand48_data drem dremf dreml dsqrtl dsubl dup dup2 dup3 duplocale dysize eaccess ecvt endusershell environ
erand48 erf erfc erfcf erfcl erff erfl euidaccess execl execle execlp execv execve execveat execvp execvpe
exit exp exp10 exp10f exp10l exp2 exp2f exp2l expf expl explicit_bzero expm1 expm1f expm1l f_owner_ex fabs
fabsf fabsl faccessat fadd faddl fallocate fchdir fchmod fchmodat fchown fchownat fclose fcloseall fcntl fcvt
fd_mask fd_set fdatasync fdim fdimf fdiml fdiv fdivl fdopen feclearexcept fedisableexcept feenableexcept
fegetenv fegetexcept fegetexceptflag fegetmode fegetround feholdexcept feof feraiseexcept ferror fesetenv
fesetexcept fesetexceptflag fesetmode fesetround fetestexcept fetestexceptflag feupdateenv fexecve fflush ffma
ffmal ffs ffsl ffsll fgetc fgetpos fgets fgetwc fgetws file_handle fileno finite finitef finitel flock
flockfile floor floorf floorl fma fmaf fmal fmax fmaxf fmaxl fmaxmag fmaxmagf fmaxmagl fmemopen fmin fminf
fminl fminmag fminmagf fminmagl fmod fmodf fmodl fmt fmul fmull fopen fopencookie fork fpathconf fprintf fputc
fputs fputwc fputws fread free freelocale freopen frexp frexpf frexpl fromfp fromfpf fromfpl fromfpx fromfpxf
fromfpxl fscanf fseek fseeko fsetpos fsqrt fsqrtl fstat fstatat fsub fsubl fsync ftell ftello ftruncate
ftrylockfile funlockfile futimens fwide fwprintf fwrite fwscanf gamma gammaf gammal gcvt get_current_dir_name
getc getchar getcpu getcwd getdate getdate_err getdelim getdomainname getdtablesize getegid getentropy getenv
geteuid getgid getgroups gethostid gethostname getline getloadavg getlogin getopt getpagesize getpass
getpayload getpayloadf getpayloadl getpgid getpgrp getpid getppid getpt getresgid getresuid getsid getsubopt
gettext gettid getuid getumask getusershell getw getwc getwchar getwd gmtime grantpt group_member gsignal
hypot hypotf hypotl ilogb ilogbf ilogbl imaxabs imaxdiv index initstate iovec isalnum isalpha isascii isatty
isblank iscntrl isctype isdigit isgraph isinf isinff isinfl islower isnan isnanf isnanl isprint ispunct
isspace isupper isxdigit itimerspec j0 j0f j0l j1 j1f j1l jmp_buf jn jnf jnl jrand48 kill killpg l64a labs
lchmod lchown lcong48 lconv ldexp ldexpf ldexpl ldiv lgamma lgammaf lgammal link linkat llabs lldiv llogb
llogbf llogbl llrint llrintf llrintl llround llroundf llroundl localeconv localtime lockf log log10 log10f
log10l log1p log1pf log1pl log2 log2f log2l logb logbf logbl logf logl longjmp lrand48 lrint lrintf lrintl
lround lroundf lroundl lseek lstat main malloc mblen mbrlen mbrtoc16 mbrtoc32 mbrtoc8 mbrtowc mbsinit
mbsnrtowcs mbsrtowcs mbstowcs mbtowc memccpy memchr memcmp memcpy memfrob memmem memmove mempcpy memrchr
memset mkdir mkdirat mkdtemp mkfifo mkfifoat mknod mknodat mkostemp mkostemps mkstemp mkstemps mktemp mktime
modf modff modfl mrand48 name_to_handle_at nan nanf nanl nanosleep nearbyint nearbyintf nearbyintl newlocale
nextafter nextafterf nextafterl nextdown nextdownf nextdownl nexttoward nexttowardf nexttowardl nextup nextupf
nextupl ngettext nice nrand48 obstack obstack_printf obstack_vprintf on_exit open open_by_handle_at
open_memstream open_wmemstream openat optarg opterr optind optopt pathconf pause pclose perror pipe pipe2
popen posix pow powf powl pread printf profil program_invocation_name program_invocation_short_name pselect
psiginfo psignal ptsname putc putchar putenv puts putw putwc putwchar pwrite qecvt qfcvt qgcvt qsort
quick_exit raise rand random random_data rawmemchr read readahead readlink readlinkat realloc reallocarray
realpath remainder remainderf remainderl remove remquo remquof remquol rename renameat renameat2 revoke rewind
rindex rint rintf rintl rmdir round roundeven roundevenf roundevenl roundf roundl rpmatch sbrk scalb scalbf
scalbl scalbln scalblnf scalblnl scalbn scalbnf scalbnl scanf secure_getenv seed48 select setbuf setbuffer
setdomainname setegid setenv seteuid setgid sethostid sethostname setlinebuf setlocale setlogin setns
setpayload setpayloadf setpayloadl setpayloadsig setpayloadsigf setpayloadsigl setpgid setpgrp setregid
setresgid setresuid setreuid setsid setstate setuid setusershell setvbuf sigabbrev_np sigaction sigaddset
sigaltstack sigandset sigblock sigcontext sigdelset sigdescr_np sigemptyset sigevent sigfillset siggetmask
sighold sigignore siginterrupt sigisemptyset sigismember sigjmp_buf siglongjmp signal signgam significand
significandf significandl sigorset sigpause sigpending sigprocmask sigqueue sigrelse sigreturn sigset
sigsetmask sigstack sigsuspend sigtimedwait sigval sigwait sigwaitinfo sin sincos sincosf sincosl sinf sinh
sinhf sinhl sinl sleep snprintf splice sprintf sqrt sqrtf sqrtl srand srand48 srandom sscanf ssignal stat
statx statx_timestamp stpcpy stpncpy strcasecmp strcasestr strcat strchr strchrnul strcmp strcoll strcpy
strcspn strdup strerror strerrordesc_np strerrorname_np strfromd strfromf strfroml strfry strftime strlen
strncasecmp strncat strncmp strncpy strndup strnlen strpbrk strptime strrchr strsep strsignal strspn strstr
strtod strtof strtoimax strtok strtol strtold strtoll strtoq strtoul strtoull strtoumax strtouq strverscmp
strxfrm swab swprintf swscanf symlink symlinkat sync sync_file_range syncfs syscall sysconf system sysv_signal
tan tanf tanh tanhf tanhl tanl tcgetpgrp tcsetpgrp tee tempnam textdomain tgamma tgammaf tgammal tgkill time
timegm timelocal timer_create timer_delete timer_getoverrun timer_gettime timer_settime timespec timespec_get
timespec_getres timeval timex timezone tm tmpfile tmpnam toascii tolower totalorder totalorderf totalorderl
totalordermag totalordermagf totalordermagl toupper towctrans towlower towupper trunc truncate truncf truncl
ttyname ttyslot tzname tzset ualarm ufromfp ufromfpf ufromfpl ufromfpx ufromfpxf ufromfpxl uint ulong umask
ungetc ungetwc unlink unlinkat unlockpt unsetenv unshare uselocale ushort usleep utimensat va_list valloc
vasprintf vdprintf vfork vfprintf vfscanf vfwprintf vfwscanf vhangup vmsplice vprintf vscanf vsnprintf
vsprintf vsscanf vswprintf vswscanf vwprintf vwscanf wcpcpy wcpncpy wcrtomb wctob wctomb wctrans wctype
wcwidth wprintf write wscanf y0 y0f y0l y1 y1f y1l yn ynf ynl
)";

class WordList {
 public:
  explicit WordList(std::string_view text) {
    constexpr std::string_view gaps = " \n";
    for (std::size_t begin = text.find_first_not_of(gaps); begin != std::string_view::npos;) {
      const std::size_t end = text.find_first_of(gaps, begin);
      words_.push_back(text.substr(begin, end - begin));
      begin = text.find_first_not_of(gaps, end);
    }
    std::ranges::sort(words_);
  }

  bool has(std::string_view name) const { return std::ranges::binary_search(words_, name); }
  bool has_prefix_of(std::string_view name) const {
    return std::ranges::any_of(words_, [&](std::string_view word) { return name.starts_with(word); });
  }
  bool has_suffix_of(std::string_view name) const {
    return std::ranges::any_of(words_, [&](std::string_view word) { return name.ends_with(word); });
  }

 private:
  std::vector<std::string_view> words_;
};

}  // namespace

bool is_reserved(std::string_view name) {
  static const WordList language(keywords);
  static const WordList names(macros);
  static const WordList prefixes(macro_prefixes);
  return name == "std" || name == "agw" || language.has(name) || names.has(name) ||
         prefixes.has_prefix_of(name);
}

bool is_declared_globally(std::string_view name) {
  static const WordList names(globals);
  static const WordList prefixes(global_prefixes);
  static const WordList suffixes(global_suffixes);
  return names.has(name) || prefixes.has_prefix_of(name) || suffixes.has_suffix_of(name);
}

}  // namespace agw::compiler::emit
