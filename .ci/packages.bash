# The step `packages` of .ci/run: uses what a release ships as a stranger would.

copy="$work/a copy"
repository=$work/repository

# Runs the command $@ on −u'' = 2 with u(±1) = 0, whose solution is 1 − x², from another folder.
check_solves() {
  printf 'domain = [[-1, 1]]\nf = 2\n' >"$work/my problem.toml"
  (cd "$work" && "$@" solve "my problem.toml" --at 0.5 --json >out.json 2>errors.txt) ||
    fail "$* failed: $(<"$work/errors.txt")"
  ! grep -v '^legato: building' "$work/errors.txt" || fail "$* wrote to standard error"
  "$PYTHON" - "$work/out.json" <<'END'
import json, sys
report = json.load(open(sys.argv[1]))
assert report["kernels"].startswith("simd-") and abs(report["values"][0] - 0.75) < 1e-12, report
END
  local code=0
  "$@" solve "$work/missing.toml" 2>/dev/null || code=$?
  ((code == 2)) || fail "$* gave exit code $code for a missing file"
}

check_archives() {
  local format home word
  for format in tar.gz zip; do
    mkdir "$work/from $format"
    if [[ $format == zip ]]; then
      unzip -q cli/target/legato-*.zip -d "$work/from $format"
    else
      tar -xzf cli/target/legato-*.tar.gz -C "$work/from $format"
    fi
    home=$(echo "$work/from $format"/legato-*)
    ln -s "${home#"$work"/}/bin/legato" "$work/link-$format"
    check_solves env XDG_CACHE_HOME="$work/cache" "$work/link-$format"
    [[ -n $(find "$work/cache/legato$home" -name '*.jsa') ]] || fail "the $format made no class-data archive"
    [[ -f $home/bin/legato.bat && -f $home/examples/paper-2a.toml ]] || fail "the $format lacks files"
    for word in --preconditioner --count --times --extrema --fields modes evolve; do
      grep -q -e "$word" "$home/completion/legato.bash" || fail "the completion script lacks $word"
    done
  done
  check_commands "$home"
  check_locales "$home"
  check_class_data "$home"
}

# The archive unpacked at $1 runs each command on its own examples.
check_commands() {
  local command=(env -C "$1/examples" XDG_CACHE_HOME="$work/cache" "$1/bin/legato")
  "${command[@]}" modes drum.toml | grep 'eigenvalue 1 *5.783185'
  "${command[@]}" evolve brake-disc.toml --times 60 --at 0 | grep 'u(0) *95.48309'
  "${command[@]}" sweep heated-plate.toml --cases heated-plate-cases.csv --output "$work/plates.csv"
  "${command[@]}" sparse convection.mtx
}

# The archive unpacked at $1 opens a name that is not ASCII, whatever the locale.
check_locales() {
  local setting
  cp "$work/my problem.toml" "$work/wärme.toml"
  for setting in LC_ALL=C LC_ALL=xx_XX.UTF-8 LANG=xx_XX.UTF-8 LC_TIME=xx_XX.UTF-8; do
    env -u LC_ALL -u LC_CTYPE LANG=C.UTF-8 "$setting" XDG_CACHE_HOME="$work/cache" \
      "$1/bin/legato" solve "$work/wärme.toml" >/dev/null 2>"$work/errors.txt" ||
      fail "wärme.toml fails with $setting: $(<"$work/errors.txt")"
  done
  [[ $(LC_ALL=C "$JAVA_HOME/bin/java" -cp "$1/lib/*" dev.legato.cli.Main solve "$work/wärme.toml" 2>&1) == *LC_ALL=* ]] ||
    fail "without the launcher, the message for wärme.toml does not name the locale"
}

# The archive unpacked at $1 keeps its class data until a jar changes, and then makes new ones that the JVM accepts.
check_class_data() {
  local command=(env XDG_CACHE_HOME="$work/cache" JAVA_OPTS=-Xshare:on "$1/bin/legato") archive
  archive=$(find "$work/cache/legato$1" -name '*.jsa')
  ln "$archive" "$work/first.jsa"
  check_solves "${command[@]}"
  [[ $archive -ef $work/first.jsa ]] || fail "the class-data archive was made again with nothing changed"
  touch -d 2001-01-01 "$1"/lib/legato-core-*.jar
  check_solves "${command[@]}"
  [[ -f $archive && ! $archive -ef $work/first.jsa ]] || fail "the class-data archive outlived its jars"
  check_solves env -u HOME -u XDG_CACHE_HOME "$1/bin/legato"
}

# In a fresh copy: two first uses at once, then a change to a source.
check_launcher() {
  mkdir "$copy"
  git ls-files -z | xargs -0 cp --parents -t "$copy"
  ln -s "$copy/legato" "$work/link"
  "$work/link" --version >/dev/null 2>"$work/other.txt" &
  local other=$!
  check_solves "$work/link"
  wait "$other" || fail "the second of two first uses failed: $(<"$work/other.txt")"
  [[ -z $("$work/link" --version 2>&1 >/dev/null) ]] || fail "./legato built again with nothing changed"
  touch "$copy/core/src/main/java/module-info.java"
  [[ $("$work/link" --version 2>&1) == *building* ]] || fail "./legato did not build after a change"
}

# Installs the copy into a private repository, which borrows the downloads of the user's own, and compares the builds.
check_reproducible_install() {
  local group file library
  mkdir "$repository"
  for group in "$HOME"/.m2/repository/*; do
    [[ $group == */dev || ! -d $group ]] || ln -s "$group" "$repository"
  done
  (cd "$copy" && maven --quiet -Dmaven.repo.local="$repository" -Dmaven.test.skip -pl bom,cli -am install)
  for library in "${libraries[@]}"; do
    for file in "$library"/target/legato-*{[0-9],-sources,-javadoc}.jar; do
      cmp "$file" "$copy/$file"
    done
  done
  for file in cli/target/legato-*.{tar.gz,zip}; do
    cmp "$file" "$copy/$file"
  done
}

check_outside_projects() {
  local project
  cp -r "$root/examples/projects" "$work"
  for project in "$work"/projects/*/pom.xml; do
    (cd "${project%/*}" && maven --quiet -Dmaven.repo.local="$repository" compile exec:exec)
  done
}

# The two ways of docs/building.md to make a runtime: with the transforms in it, and with the JDK's modules alone.
check_jlink() {
  local home modules
  home=$(echo "$work/from zip"/legato-*)
  "$JAVA_HOME/bin/jlink" --module-path "$home/lib" --output "$work/linked" \
    --add-modules dev.legato.transforms,jdk.incubator.vector,jdk.management
  [[ $("$work/linked/bin/java" --list-modules 2>&1) == *dev.legato.transforms* ]] || fail "jlink left out the transforms"
  modules=java.base,jdk.incubator.vector,jdk.management
  "$JAVA_HOME/bin/jlink" --add-modules "$modules" --output "$work/runtime"
  "$work/runtime/bin/java" --add-modules jdk.incubator.vector -cp "$work/projects/solver-on-class-path/target/classes:$home/lib/*" \
    org.example.torsion.Torsion | grep simd- || fail "the solver does not run on SIMD in a runtime of $modules"
}
