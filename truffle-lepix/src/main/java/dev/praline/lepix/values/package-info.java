/** Arrays, structs and shared variables at run time, and their way to and from other languages. */
package dev.praline.lepix.values;
