/** The verified program: functions as graphs of typed instructions. */
package dev.praline.bbae.graph;
