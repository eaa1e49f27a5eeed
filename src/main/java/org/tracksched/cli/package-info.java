/** The command line, one class for each command. It is no part of the Java API. */
package org.tracksched.cli;
