package dev.praline.sac.values;

/** A value of an external type, such as a file or a list. Other languages can only hand it back. */
public abstract class Handle implements TruffleObject {}
