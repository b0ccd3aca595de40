/**
 * Specialises a region of SaC for the ranks and small extents that it really has, by evaluating it symbolically into
 * the kernel IR. Calls are inlined, small arrays become scalars, and a large array is a function from index to element
 * until storing it is cheaper. A failed check sends the region back to the Truffle tier, which reports the error.
 */
package dev.praline.sac.kernel;
