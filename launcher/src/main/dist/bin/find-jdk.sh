# Sourced by the other scripts. Sets JAVA_HOME to a JDK 25, or ends the script.

is_jdk_25() {
    [ -x "$1/bin/java" ] && [ -r "$1/release" ] && grep -q '^JAVA_VERSION="25[."]' "$1/release"
}

find_jdk() {
    is_jdk_25 "${JAVA_HOME:-}" && return
    on_path=$(command -v java) && on_path=$(dirname "$(dirname "$(readlink -f "$on_path")")")
    for JAVA_HOME in "$on_path" /usr/lib/jvm/* /usr/java/* /opt/*jdk* /opt/java/* /opt/graalvm* \
        "${HOME:-}"/.sdkman/candidates/java/* "${HOME:-}"/.jdks/* \
        /Library/Java/JavaVirtualMachines/*/Contents/Home /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home; do
        is_jdk_25 "$JAVA_HOME" && return
    done
    echo "praline: error: no JDK 25 was found. Install one, such as Eclipse Temurin 25, and set JAVA_HOME to it." >&2
    exit 1
}

find_jdk
export JAVA_HOME
