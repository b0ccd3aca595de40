package dev.praline.il.runtime;

import com.oracle.truffle.api.TruffleLanguage.Env;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The state of one language in one polyglot context. A language that needs more extends it. */
public class LanguageContext {
    private final Env env;
    private final Map<String, Object> bindings = Collections.synchronizedMap(new LinkedHashMap<>());

    public LanguageContext(Env env) {
        this.env = env;
    }

    public final Env env() {
        return env;
    }

    final Map<String, Object> bindings() {
        return bindings;
    }
}
