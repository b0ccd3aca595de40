# Sourced by bin/praline. Sets $cache to the JVM's cache of parsed classes, which takes a third off every start, or to
# nothing. A missing cache is made for later runs: in the background, unless PRALINE_CACHE_WAIT is set.

# Takes the JVM's command line up to the main class.
make_cache() {
    draft=$cache.$$
    "$@" "-XX:ArchiveClassesAtExit=$draft" dev.praline.launcher.Rehearsal "$home"/conf/rehearsal/* &&
        cksum <"$draft" >"${cache%.jsa}.sum" && mv "$draft" "$cache"
    rm -f "$draft"
    ls -t "$caches"/classes-*.jsa | tail -n +4 | while IFS= read -r old; do rm -f "$old" "${old%.jsa}.log" "${old%.jsa}.sum"; done
}

# The JVM checks only the header and the length, and crashes on other damage.
is_intact() {
    { read -r sum <"${cache%.jsa}.sum" && [ "$(cksum <"$cache")" = "$sum" ]; } 2>/dev/null
}

find_cache() {
    cache=
    caches=${PRALINE_CACHE:-${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/praline}
    # The JVM refuses a cache beside other flags of class sharing.
    case $user_flags in *-Xshare* | *Archive* | *AOT*) return ;; esac
    [ "$caches" = off ] && return
    # A cache suits one JDK and one set of jars.
    key=$(TZ=UTC LC_ALL=C ls -ln "$JAVA_HOME/lib/modules" "$launcher" | cksum)
    cache=$caches/classes-${key%% *}.jsa
    log=${cache%.jsa}.log
    if [ -f "$cache" ]; then
        is_intact && return
        rm -f "$cache" "$log" 2>/dev/null
    fi
    # Whoever creates the log makes the cache, so there is one attempt a day, and a record if it fails.
    find "$log" -mtime +0 -delete 2>/dev/null
    if mkdir -p "$caches" 2>/dev/null && (set -C && : >"$log") 2>/dev/null; then
        make_cache nice "$@" </dev/null >"$log" 2>&1 &
        [ -z "${PRALINE_CACHE_WAIT:-}" ] || wait
    fi
    is_intact || cache=
}
