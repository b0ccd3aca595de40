/** How SaC's types are held while a program runs, and how they pass to and from other languages. */
package dev.praline.sac.values;
