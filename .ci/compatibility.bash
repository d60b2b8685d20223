# The step `compatibility` of .ci/run: what was written against the last release must work on this checkout.

released=$work/released

# Prints the class path of the command, as the profile `launcher` leaves it in the tree $1.
jars_of() {
  local IFS=: jars=("$1"/cli/target/launcher/{,lib/}*.jar)
  echo "${jars[*]}"
}

build_release() {
  local commit
  commit=$(<.ci/released-commit) || fail "cannot check compatibility without .ci/released-commit"
  [[ $commit =~ ^[0-9a-f]{40}$ ]] ||
    fail "cannot check compatibility: .ci/released-commit must hold a commit's full hash, and holds '$commit'"
  git cat-file -e "$commit^{commit}" ||
    fail "cannot check compatibility: this checkout's history lacks the released commit $commit"
  mkdir "$released"
  git archive "$commit" | tar -x -C "$released"
  (cd "$released" && maven --quiet -Dlegato.launcher -pl spark -am package)
}

# Also builds today's jars for the checks below.
check_signatures() {
  local library
  for library in "${libraries[@]}" spark; do
    cp "$released/$library/target/launcher/legato-$library"-*[0-9].jar "$released/legato-$library.jar"
  done
  rm -rf cli/target/launcher/{*.jar,lib} # A jar of an earlier build could hide a loss.
  maven -Dlegato.launcher -Dlegato.released="$released" -pl spark -am verify
}

# Compiles the client against the tree $1 into the folder $2.
compile_client() {
  "$JAVA_HOME/bin/javac" -encoding UTF-8 -proc:none -cp "$(jars_of "$1")" -d "$2" compatibility/client/*.java
}

# Runs the classes in the folder $2 on the tree $1.
run_client() {
  "$JAVA_HOME/bin/java" --add-modules jdk.incubator.vector -Djava.awt.headless=true -cp "$(jars_of "$1"):$2" \
    client.Client "$(mktemp -d -p "$work")"
}

# The first run shows that the client asks for nothing but what the release gave.
check_client() {
  compile_client "$released" "$work/old-client" || fail "the frozen client does not compile against the release"
  run_client "$released" "$work/old-client" || fail "the frozen client fails on the release itself"
  compile_client "$root" "$work/new-client" || fail "a program written against the release no longer compiles"
  run_client "$root" "$work/new-client" || fail "a program written against the release fails once it is recompiled"
  run_client "$root" "$work/old-client" || fail "a program compiled against the release no longer runs"
}

run_script() {
  "$PYTHON" compatibility/script.py "$JAVA_HOME/bin/java" -XX:TieredStopAtLevel=1 -Djava.awt.headless=true \
    -cp "$(jars_of "$1")" dev.legato.cli.Main
}

check_script() {
  run_script "$released" || fail "the frozen script fails on the release itself"
  run_script "$root" || fail "a script written against the release no longer works"
}
