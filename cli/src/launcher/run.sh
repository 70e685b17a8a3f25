# Sourced by a launcher, with $jar, $examples and $archives (a folder for class-data archives) set. Replaces the shell
# with Quadrant.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! java=$(command -v "$java"); then
    echo "Error: Quadrant needs Java 17 or later. Install it, or set JAVA_HOME." >&2
    exit 1
fi

# In the C locale the JVM can neither open a file nor take a species whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

# The user's own flags for the JVM. Ours would override most of them, or clash, so ours give way.
given=" ${QUADRANT_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
if [ "${1:-}" = astral ]; then
    for argument; do
        case $argument in -Xm* | -XX*) given="$given $argument" ;; esac
    done
fi

# Sets $memory in bytes and $quota in cores to the tightest limits of this cgroup (v2) and of those above it, or to
# nothing. Java 17 reads its own group's alone, and Slurm sets them on a parent. No process is started, to save time.
read_group_limits() {
    memory=
    quota=
    group=
    [ -r /proc/self/cgroup ] || return 0
    while IFS= read -r line; do
        case $line in 0::/*) group=${line#0::} group=${group%/}/ ;; esac
    done < /proc/self/cgroup
    while [ -n "$group" ]; do
        group=${group%/*}
        most=max
        { read -r most < "/sys/fs/cgroup$group/memory.max"; } 2> /dev/null || true
        case $most in [0-9]*) if [ "$most" -le "${memory:-$most}" ]; then memory=$most; fi ;; esac
        most=max
        { read -r most period < "/sys/fs/cgroup$group/cpu.max"; } 2> /dev/null || true
        case $most in [0-9]*) most=$(((most + period - 1) / period)) ;; *) continue ;; esac
        if [ "$most" -le "${quota:-$most}" ]; then quota=$most; fi
    done
}
read_group_limits

heap=-XX:MaxRAMPercentage=75
case $given in *-XX:MaxRAMPercentage=*) heap= ;; esac
case $given in *-XX:MaxRAM=*) memory= ;; esac
if [ -n "$memory" ] && { read -r _ kib _ < /proc/meminfo; } 2> /dev/null && [ "$memory" -lt $((kib * 1024)) ]; then
    heap="$heap -XX:MaxRAM=$memory"
fi
if [ -n "${QUADRANT_HEAP:-}" ]; then heap=-Xmx$QUADRANT_HEAP; fi

# The JVM refuses two collectors. A file of flags may name one too.
collector=-XX:+UseParallelGC
case $given in
    *UseSerialGC* | *UseParallelGC* | *UseG1GC* | *UseZGC* | *UseShenandoahGC* | *UseEpsilonGC*) collector= ;;
    *-XX:Flags=* | *-XX:VMOptionsFile=* | *[[:space:]\"\']@*) collector= ;;
esac

flags="$heap -XX:-UsePerfData -Xlog:disable"
# From Java 24 on, the JVM otherwise warns of Pekko's use of Unsafe. Earlier ones ignore the property.
flags="$flags -Dsun.misc.unsafe.memory.access=allow"

# Huge pages save most of the cost of touching fresh memory.
if grep -qs '\[madvise\]' /sys/kernel/mm/transparent_hugepage/enabled; then flags="$flags -XX:+UseTransparentHugePages"; fi

# On a shared node, the collector and the compiler must keep to the cores that were asked for too.
cores=
previous=
for argument; do
    case "$previous $argument" in '--threads '* | '-T '* | '--cpu-threads '* | *' --threads='*) cores=${argument#*=} ;; esac
    case $1 in astral4 | wastral | astral-pro3) case $previous in -t* | --thread) cores=$argument ;; esac ;; esac
    previous=$argument
done
case $given in *-XX:ActiveProcessorCount=*) quota= ;; esac
if [ -z "$cores" ] && [ -n "$quota" ]; then
    # OpenMP's variables would change what nproc says.
    if [ "$quota" -le "$(OMP_NUM_THREADS='' OMP_THREAD_LIMIT='' nproc 2> /dev/null || echo 0)" ]; then cores=$quota; fi
fi
case $cores in [1-9] | [1-9][0-9]) cores=-XX:ActiveProcessorCount=$cores ;; *) cores= ;; esac

# A run of seconds ends before the optimising compiler repays its work, and touching fresh memory costs it more than
# collecting a small young generation does. Services and inputs of tens of megabytes keep the JVM's compilers.
short="-XX:TieredStopAtLevel=1 ${collector:+-XX:MaxNewSize=128m}"
# A young generation of that size would crowd a small heap.
case $given in *-Xm[nsx]* | *NewSize=*) short=${short%% *} ;; esac
if [ "${memory:-536870912}" -lt 536870912 ]; then short=${short%% *}; fi
case ${1:-} in serve | worker) short= ;; esac
if [ $# -le 64 ]; then
    for argument; do
        case $argument in --effort* | -b | --bootstraps* | --gene-only | *svdquartets | *svdquest) short= ;; esac
        # Never opens the file: /dev/stdout would be this substitution's own pipe.
        [ -f "$argument" ] || [ -d "$argument" ] || continue
        if [ -n "$(find -L "$argument" -maxdepth 1 -size +30000000c 2> /dev/null)" ]; then short=; fi
    done
fi

# Left to itself, the young generation of a long run grows to a third of the heap, and is most of the process. It gets
# 256 MiB a core, where the heap is known to have room for that.
young=
case "$short ${1:-} $given" in
    -* | " serve "* | *-Xm[nsx]* | *NewSize=* | *NewRatio=* | *-XX:MaxRAM*) ;;
    *)
        { read -r _ kib _ < /proc/meminfo; } 2> /dev/null || kib=0
        mib=$((kib / 1024))
        if [ "${memory:-$((kib * 1024))}" -lt $((kib * 1024)) ]; then mib=$((memory / 1048576)); fi
        case ${QUADRANT_HEAP:-} in
            '') ;;
            [1-9][gG] | [1-9][0-9][gG] | [1-9][0-9][0-9][gG]) mib=$((${QUADRANT_HEAP%?} * 1024)) ;;
            *) mib=0 ;;
        esac
        count=${cores#*=}
        count=${count:-$(OMP_NUM_THREADS='' OMP_THREAD_LIMIT='' nproc 2> /dev/null || echo 0)}
        if [ -n "$collector" ] && [ "$count" -gt 0 ] && [ "$mib" -ge $((1024 * count)) ]; then
            young=-XX:MaxNewSize=$((256 * count))m
        fi
        ;;
esac

# A class-data archive halves the start. It fits one jar and one JVM, and is made from a run on the example.
archive=$archives/$(ls -lLi "$java" "$jar" | cksum | tr ' ' -).jsa
# It is a static one, because the JVM leaves picocli's classes and many lambdas out of those that it writes at exit.
# shellcheck disable=SC2086
make_archive() (
    # The archive outlasts this launch, so the user's flags must not shape it.
    unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
    set -- "$java" $flags -XX:+UseParallelGC
    # The second copy loads the classes that read gzip.
    genes=$examples/estimated.tre
    if { gzip -c < "$genes" || cat "$genes"; } \
        | "$@" -XX:DumpLoadedClassList="$archive.$$.list" -jar "$jar" infer "$genes" - --summary -; then
        if "$@" -Xshare:dump -XX:SharedClassListFile="$archive.$$.list" -XX:SharedArchiveFile="$archive.$$" -cp "$jar" \
            && [ -s "$archive.$$" ]; then
            mv -f "$archive.$$" "$archive"
        else
            # A JVM that runs well and makes none would double every start, so it is left alone for an hour.
            touch "$archive.none"
        fi
    fi
    rm -f "$archive.$$" "$archive.$$.list"
)
if { [ ! -s "$archive" ] || [ ! "$archive" -nt "$jar" ]; } && [ -f "$examples/estimated.tre" ] \
    && mkdir -p "$archives" 2> /dev/null && [ -w "$archives" ] \
    && [ -z "$(find "$archive.none" -mmin -60 2> /dev/null)" ]; then
    make_archive > /dev/null 2>&1 < /dev/null || true
fi

if [ "${1:-}" = astral ]; then
    # As Bioconda's wrapper does, hand -Xm..., -XX... and -D... to the JVM: each pass moves one kind to the end.
    count=$#
    for argument; do
        case $argument in -Xm* | -Xss* | -XX* | -D*) set -- "$@" "$argument" ;; esac
    done
    set -- "$@" -jar "$jar"
    while [ "$count" -gt 0 ]; do
        case $1 in -Xm* | -Xss* | -XX* | -D*) ;; *) set -- "$@" "$1" ;; esac
        shift
        count=$((count - 1))
    done
else
    set -- -jar "$jar" "$@"
fi

# OpenCL drivers that use LLVM take over the signals that the JVM runs on, and it then crashes at random. The JDK's
# chaining library prevents that. The linker cannot take a path with a space or a colon.
chaining=$(readlink -f "$java" 2> /dev/null || true)
chaining=${chaining%/bin/java}/lib/libjsig.so
case $chaining in
    *[\ :]*) ;;
    *) if [ -f "$chaining" ]; then export LD_PRELOAD="$chaining${LD_PRELOAD:+:$LD_PRELOAD}"; fi ;;
esac

if [ -s "$archive" ]; then set -- -XX:SharedArchiveFile="$archive" "$@"; fi
if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then set -- -Dquadrant.terminal=true "$@"; fi
# shellcheck disable=SC2086
exec "$java" $flags $collector $cores $short $young ${QUADRANT_JAVA_OPTS:-} "$@"
