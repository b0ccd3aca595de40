/** SaC's types. The element type of every value is known before the program runs; its shape may be known in part. */
package dev.praline.sac.types;
