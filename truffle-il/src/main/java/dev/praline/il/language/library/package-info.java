/** What IL's built-ins and operators need at run time. Each function takes the boxed values of a host call. */
package dev.praline.il.language.library;
