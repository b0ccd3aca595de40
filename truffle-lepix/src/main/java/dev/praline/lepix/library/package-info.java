/** What {@code lib} does at run time: text, arguments, random numbers, image files and threads. */
package dev.praline.lepix.library;
