/** Gives IL's trees the meaning that they have in C, C++ and Fortran, and turns them into plain code. */
package dev.praline.il.language.check;
