/** What the languages share on the way from a loop to a device: when compiling pays, refusal and {@code --explain}. */
package dev.praline.il.offload;
