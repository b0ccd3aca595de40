/** Ways to run programs from a test. */
package dev.praline.test.support;
