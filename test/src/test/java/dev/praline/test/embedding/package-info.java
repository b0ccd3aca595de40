/** All five languages as a Java host sees them. */
package dev.praline.test.embedding;
