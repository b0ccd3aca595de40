/** Tests of SaC that need more than a program and its output: what became a kernel, and what the errors say. */
package dev.praline.test.sac;
