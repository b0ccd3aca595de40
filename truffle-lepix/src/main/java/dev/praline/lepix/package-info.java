/** LéPiX as a polyglot language. A source goes through {@code syntax} and {@code check} to a {@code tree}, and from there through {@code lower} to nodes and kernels. */
package dev.praline.lepix;
