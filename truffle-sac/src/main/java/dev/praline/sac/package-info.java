/** SaC as a Truffle language: its registration, and the programs and functions that a host sees. */
package dev.praline.sac;
