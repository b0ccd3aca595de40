# Sourced by bin/praline. The JVM's ahead-of-time cache holds linked classes and their profiles. The JVM loads all of it
# at every start, so there are two: "sac" without Graal, which most SaC programs never need, and "graal" for the
# languages whose hot code waits for it. Missing caches are made for later runs: in the background, unless
# PRALINE_CACHE_WAIT is set.

# Calls $1 with the command line of a JVM that runs on the jars in $cache, and then the other arguments.
with_cached_jvm() {
    action=$1
    shift
    if [ "$kind" = graal ] && [ -n "$shared_modules" ]; then
        set -- "--module-path=$shared_modules:$cache/graal.jar" --add-modules=dev.praline.graal "$@"
    fi
    with_jvm "$action" "@$home/conf/cached.options" "-Xbootclasspath/a:$cache/vector.jar" \
        -cp "$cache/picocli.jar:$class_path" "$@"
}

# The JVM checks only headers and lengths, and crashes on other damage.
checksum() {
    set -- picocli.jar vector.jar "$kind.aot"
    [ "$kind" = sac ] || set -- "$@" graal.jar
    cd "$cache" && cksum "$@"
}

is_intact() {
    { read -r sum <"$cache/$kind.sum" && [ "$(checksum | cksum)" = "$sum" ]; } 2>/dev/null
}

# Takes the kind of cache, a flag for its rehearsal, and the programs.
make_cache() {
    kind=$1
    flag=$2
    shift 2
    record=-XX:AOTConfiguration=$cache/$kind.record
    with_cached_jvm nice "@$home/conf/running.options" "$flag" -XX:AOTMode=record "$record" \
        dev.praline.launcher.Rehearsal "$@" &&
        with_cached_jvm nice -XX:AOTMode=create "$record" "-XX:AOTCache=$cache/$kind.aot" &&
        checksum | cksum >"$cache/$kind.draft" && mv "$cache/$kind.draft" "$cache/$kind.sum"
    rm -f "$cache/$kind.record"
}

make_caches() {
    ls -dt "$caches"/classes-* | tail -n +4 | while IFS= read -r old; do rm -rf "$old"; done
    with_jvm nice dev.praline.launcher.cache.CacheableJars "$home/compiler" "$cache" || return
    programs=$home/conf/rehearsal
    make_cache sac -Dpolyglot.engine.Compilation=false "$programs"/*.sac
    make_cache graal "@$home/conf/rehearsal.options" "$programs"/*.bbae "$programs"/*.il "$programs"/*.lepix
}

# Takes Praline's arguments as one word. Sets $cache to the folder of the caches and $kind to the one to use, or fails.
find_cache() {
    caches=${PRALINE_CACHE:-${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/praline}
    # A colon would split the paths of the jars.
    case $caches in off | *:*) return 1 ;; esac
    # With these the JVM would refuse the cache, and then do without the JDK's own as well.
    case $user_flags in
    *-Xshare* | *Archive* | *AOT* | *+UseZGC* | *+UseShenandoahGC* | *-EnableJVMCI* | *UseComp*) return 1 ;;
    *--add-* | *-module* | *--enable-native-access* | *-Xbootclasspath* | *-agent* | *-javaagent*) return 1 ;;
    esac
    case "$1 " in *".sac "*) kind=sac ;; *".bbae "* | *".il "* | *".lepix "*) kind=graal ;; *) kind=sac ;; esac
    # A cache suits one JDK and one set of jars.
    key=$(TZ=UTC LC_ALL=C ls -ln "$JAVA_HOME/lib/modules" "$launcher" | cksum)
    cache=$caches/classes-${key%% *}
    if [ -f "$cache/$kind.sum" ]; then
        is_intact && return
        rm -rf "$cache" 2>/dev/null
    fi
    # Whoever creates the log makes the caches, so there is one attempt a day, and a record if it fails.
    [ -z "$(find "$cache/log" -mtime +0 2>/dev/null)" ] || rm -rf "$cache" 2>/dev/null
    if mkdir -p "$cache" 2>/dev/null && (set -C && : >"$cache/log") 2>/dev/null; then
        make_caches </dev/null >"$cache/log" 2>&1 &
        [ -z "${PRALINE_CACHE_WAIT:-}" ] || wait
    fi
    is_intact
}
