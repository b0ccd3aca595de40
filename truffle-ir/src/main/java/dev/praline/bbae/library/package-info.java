/** What the host gives a program: functions of C's library, and the running of machine code. */
package dev.praline.bbae.library;
