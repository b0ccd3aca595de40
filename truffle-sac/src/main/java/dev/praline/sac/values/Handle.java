package dev.praline.sac.values;

import com.oracle.truffle.api.interop.TruffleObject;

/** A value of an external type, such as a file or a list. Other languages can only hand it back. */
public abstract class Handle implements TruffleObject {}
