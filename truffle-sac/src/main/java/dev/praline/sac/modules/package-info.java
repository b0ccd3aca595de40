/** Finds modules, and decides which definitions a name means in each. Library modules are parsed name by name. */
package dev.praline.sac.modules;
