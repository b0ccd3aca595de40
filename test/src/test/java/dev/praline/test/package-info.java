/** Tests of the whole product: programs beside their expected output, the command line, embedding and structure. */
package dev.praline.test;
