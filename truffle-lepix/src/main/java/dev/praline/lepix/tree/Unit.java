package dev.praline.lepix.tree;

import java.util.List;
import java.util.Optional;

/**
 * A checked source.
 *
 * @param initializer gives the globals their values
 * @param entry {@code main}, or the statements typed at a prompt
 */
public record Unit(List<Procedure> functions, Procedure initializer, Optional<Procedure> entry) {}
