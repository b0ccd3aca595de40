package dev.praline.sac.syntax;

/**
 * A name or an operator.
 *
 * @param module what stands before {@code ::}, or null
 */
public record QualifiedName(String module, String name) {
    public static QualifiedName of(String name) {
        return new QualifiedName(null, name);
    }

    /** Whether this is the given name without a module. */
    public boolean is(String plain) {
        return module == null && name.equals(plain);
    }

    @Override
    public String toString() {
        return module == null ? name : module + "::" + name;
    }
}
