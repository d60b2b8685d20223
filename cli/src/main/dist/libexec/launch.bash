# Starts the JVM for the legato command. The archive's bin/legato and a checkout's ./legato share it.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
if ! hash "$java" 2>/dev/null || [[ $java == */* && ! -x $java ]]; then
  echo "legato: cannot run $java; install a JDK 17 or later, or set JAVA_HOME to one" >&2
  exit 2
fi
[[ $java == */* ]] || java=${BASH_CMDS[java]:-$(type -P java)}

options=(
  --add-modules=jdk.incubator.vector
  -XX:MaxRAMPercentage=75 # The default heap, a quarter of the memory, would refuse large solves.
  -XX:-UsePerfData
  -Xlog:disable -XX:+DisplayVMOutputToStderr # Standard output is for results.
  -Djava.awt.headless=true
)

# This collector starts soonest, and a large old generation holds a solve's arrays. Java refuses to be given two.
[[ "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" =~ -XX:\+Use[[:alnum:]]+GC ]] ||
  options+=(-XX:+UseParallelGC -XX:NewRatio=7)

# Large pages spare most of the page faults of fresh arrays, and the cache misses of long strides.
[[ ! -e /sys/kernel/mm/transparent_hugepage ]] || options+=(-XX:+UseTransparentHugePages)

# Compiled one by one, the passes of a sweep are ready a third sooner than when C2 inlines them into each other.
options+=(-XX:CompileCommand=quiet)
for method in Sweeper::run\* Panel::{run,pass\*,move\*} {Column,Row}Panel::{select,read,multiply\*} Product::run \
  Precision\$\*::\* \
  {Double,Float}Products::{twoWide,threeWide,fiveRows,ofLines} \
  {Simd,Scalar}{Double,Float}Tile::{copy,split,join\*,weigh,scale,twoWide}; do
  options+=("-XX:CompileCommand=dontinline,dev.legato.transforms.internal.dense.$method")
done

# A loop of the set-up may run only once, and would spend most of that run in the interpreter.
options+=(-XX:Tier3BackEdgeThreshold=6000)

# A method with a long loop is compiled whole after a few calls. By default it is compiled twice, first from its loop.
options+=(-XX:Tier3MinInvocationThreshold=10 -XX:Tier4MinInvocationThreshold=20 -XX:Tier4BackEdgeThreshold=1000000)

# Without this step C2 is done sooner, and its code for these loops is as fast.
options+=(-XX:-PartialPeelLoop)

# Cases keep every core busy, and a sweep of small ones is over before C2 has repaid its work on their set-up. So here
# C2 takes only the kernels at once, and the rest when that has run about as long as compiling it would.
favour_many_cases() {
  options+=(
    -Dlegato.oneJob=true -XX:Tier3InvocationThreshold=30 -XX:Tier0InvokeNotifyFreqLog=4
    -XX:Tier4InvocationThreshold=100000 -XX:Tier4MinInvocationThreshold=10000
    -XX:Tier4CompileThreshold=1000000 -XX:Tier4BackEdgeThreshold=2000000
  )
  # Until then C1's code runs. It is ready sooner if it inlines little, and need seldom ask whether C2's time has come.
  options+=(-XX:C1MaxInlineSize=10 -XX:Tier3InvokeNotifyFreqLog=14 -XX:Tier3BackedgeNotifyFreqLog=17)
  # Left to itself the heap grows until collecting takes 1% of the time, and clearing its new pages takes more.
  options+=(-XX:GCTimeRatio=9)
  # Vector code crawls until C2 has compiled it, so every class of it must be here.
  local class
  for class in core.internal.SimdVectorKernels transforms.internal.fast.Simd{Gridding,Multipole}Kernels \
    transforms.internal.dense.{{Simd,Scalar}{Double,Float}Tile,{Double,Float}{Products,Ribbons}} \
    sparse.internal.{factor.TileProduct,multigrid.VectorSlices,storage.Vector{Rows,Diagonals}}; do
    options+=("-XX:CompileCommand=CompileThresholdScaling,dev.legato.$class::*,0.02")
  done
}

# With no locale, Java reads file names and writes messages in ASCII. It has none if any variable names one that is
# not installed, and then the answer here is a complaint.
if [[ $OSTYPE == linux* ]] &&
  [[ ${LANG:-C.UTF-8}${!LC_*} == C.UTF-8 || $(locale charmap 2>&1) =~ ^ANSI_X3|^ASCII|[[:space:]] ]]; then
  { export LC_ALL=C.UTF-8; } 2>/dev/null
fi

# Sets $classpath to the jars in folder $1.
use_jars() {
  local IFS=: jars=("$1"/*.jar)
  classpath=${jars[*]}
}

# Adds a class-data archive, which halves the time to start. It suits one JDK and one set of jars, and is made under
# folder $1 on first use and after either changes. The command works without it.
use_class_data() {
  local folder=$1/$java jars sources
  IFS=: read -r -a jars <<<"$classpath"
  # Every release's jars may have the same sizes and dates, but a copy always sets the change time. GNU's form, or BSD's.
  sources=$({ stat -L -c '%n %s %Y %Z' "$java" "${jars[@]}" || stat -L -f '%N %z %m %c' "$java" "${jars[@]}"; } 2>/dev/null)
  if ! is_class_data_current; then
    require_java_17
    make_class_data >/dev/null 2>&1 </dev/null || return 0
  fi
  [[ ! -f $folder/classes.jsa ]] || options+=("-XX:SharedArchiveFile=$folder/classes.jsa")
}

is_class_data_current() {
  [[ -r $folder/made && $(<"$folder/made") == "$sources" ]]
}

require_java_17() {
  if [[ $("$java" -version 2>&1) =~ version\ \"([0-9]+) ]] && ((BASH_REMATCH[1] < 17)); then
    echo "legato: $java is older than Java 17; set JAVA_HOME to a JDK 17 or later" >&2
    exit 2
  fi
}

make_class_data() {
  local work
  mkdir -p "$folder" && work=$(mktemp -d "$folder/work.XXXXXX") || return
  rm -f "$folder/classes.jsa"
  "$java" "${options[@]}" "-XX:DumpLoadedClassList=$work/classes" -cp "$classpath" dev.legato.cli.Rehearsal "$work" &&
    # A newer Java would link the classes of the command line, and then leave out picocli's as too old.
    grep -Ev '^@cp (picocli|dev/legato/cli)/' "$work/classes" >"$work/list" &&
    "$java" "${options[@]}" -Xshare:dump "-XX:SharedClassListFile=$work/list" \
      "-XX:SharedArchiveFile=$work/classes.jsa" -cp "$classpath" &&
    mv -f "$work/classes.jsa" "$folder"
  rm -rf "$work"
  printf '%s\n' "$sources" >"$folder/made"
}

# Copies its input, less the line in which the JVM announces the vector module. No option turns that line off.
drop_incubator_warning() {
  trap '' HUP INT QUIT TERM # It ends with its input, after the JVM's last words.
  local line
  while IFS= read -r line; do
    [[ $line == 'WARNING: Using incubator modules: jdk.incubator.vector'* ]] && exec cat
    printf '%s\n' "$line"
  done
  printf %s "$line"
}

# Becomes the JVM, so that signals and the exit code need no passing on.
launch() {
  # The filter hides a terminal from the JVM, so the command is told where to find it.
  if [[ -t 2 ]]; then
    exec 9>&2
    options+=(-Dlegato.terminal=/dev/fd/9)
  fi
  [[ ${1:-} != sweep ]] || favour_many_cases
  local user_options=()
  [[ -z ${JAVA_OPTS:-} ]] || read -r -d '' -a user_options <<<"$JAVA_OPTS"
  exec "$java" "${options[@]}" "${user_options[@]}" -cp "$classpath" dev.legato.cli.Main "$@" \
    2> >(drop_incubator_warning >&2)
}
