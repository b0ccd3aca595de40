/**
 * What a running program of any language stands on: the base of every language, the state that the languages of one
 * context share (options, streams, scheduler, linked functions), and the way values cross between languages.
 */
package dev.praline.il.runtime;
