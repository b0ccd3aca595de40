/** What the tests of every device share: the reference interpreter, and kernels to run on both. */
package dev.praline.kernels.testing;
