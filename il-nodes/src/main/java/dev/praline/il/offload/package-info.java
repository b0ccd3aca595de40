/**
 * What the languages share on the way from a loop to a device: when compiling pays, fusion with the next loops,
 * launching, refusal and {@code --explain}. A language supplies an {@link dev.praline.il.offload.OfferedLoop}.
 */
package dev.praline.il.offload;
