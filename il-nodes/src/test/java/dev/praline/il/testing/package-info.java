/** What the tests of the languages share. */
package dev.praline.il.testing;
