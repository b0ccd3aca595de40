package dev.praline.sac.tree;

/** A term or a step. Code is told apart by identity. */
public sealed interface Code permits Term, Step {}
