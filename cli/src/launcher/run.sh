# Sourced by a launcher, with $jar, $examples and $archives (a folder for class-data archives) set. Replaces the shell
# with Quadrant.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! java=$(command -v "$java"); then
    echo "Error: Quadrant needs Java 17 or later. Install it, or set JAVA_HOME." >&2
    exit 1
fi

# In the C locale the JVM can neither open a file nor take a species whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

# The JVM reads a container's memory limit itself.
heap=${QUADRANT_HEAP:+-Xmx$QUADRANT_HEAP}
flags="${heap:--XX:MaxRAMPercentage=75} -XX:+UseParallelGC -XX:-UsePerfData -Xlog:disable"
# From Java 24 on, the JVM otherwise warns of Pekko's use of Unsafe. Earlier ones ignore the property.
flags="$flags -Dsun.misc.unsafe.memory.access=allow"

# Huge pages save most of the cost of touching fresh memory.
if grep -qs '\[madvise\]' /sys/kernel/mm/transparent_hugepage/enabled; then flags="$flags -XX:+UseTransparentHugePages"; fi

# On a shared node, the collector and the compiler must keep to the cores that were asked for too.
cores=
previous=
for argument; do
    case "$previous $argument" in '--threads '* | '-T '* | '--cpu-threads '* | *' --threads='*) cores=${argument#*=} ;; esac
    previous=$argument
done
case $cores in [1-9] | [1-9][0-9]) cores=-XX:ActiveProcessorCount=$cores ;; *) cores= ;; esac

# A run of seconds ends before the optimising compiler repays its work, and touching fresh memory costs it more than
# collecting a small young generation does. Services and inputs of tens of megabytes keep the JVM's own choices.
short="-XX:TieredStopAtLevel=1 -XX:MaxNewSize=128m"
case ${1:-} in serve | worker) short= ;; esac
if [ $# -le 64 ]; then
    for argument; do
        case $argument in --effort* | -b | --bootstraps* | --gene-only) short= ;; esac
        # Never opens the file: /dev/stdout would be this substitution's own pipe.
        if [ -f "$argument" ] && [ -n "$(find -H "$argument" -size +30000000c 2> /dev/null)" ]; then short=; fi
    done
fi

# A class-data archive halves the start. It fits one jar and one JVM, and is made from a run on the example.
archive=$archives/$(ls -lLi "$java" "$jar" | cksum | tr ' ' -).jsa
if [ ! "$archive" -nt "$jar" ] && mkdir -p "$archives" 2> /dev/null && [ -w "$archives" ]; then
    # shellcheck disable=SC2086
    "$java" $flags -XX:ArchiveClassesAtExit="$archive.$$" -jar "$jar" infer "$examples/genes.tre" --summary - \
        > /dev/null 2>&1 < /dev/null || true
    # An empty archive records that this JVM cannot make one.
    touch "$archive.$$"
    mv -f "$archive.$$" "$archive"
fi

if [ "${1:-}" = astral ]; then
    # As Bioconda's wrapper does, hand -Xm..., -XX... and -D... to the JVM: each pass moves one kind to the end.
    count=$#
    for argument; do
        case $argument in -Xm* | -Xss* | -XX* | -D*) set -- "$@" "$argument" ;; esac
        case $argument in -XX:+Use*GC) flags="$flags -XX:-UseParallelGC" ;; -Xm*) short=${short%% *} ;; esac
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
exec "$java" $flags $cores $short ${QUADRANT_JAVA_OPTS:-} "$@"
