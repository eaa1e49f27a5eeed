/** Random conferences, as in Section 6.1 of the article. Start at {@link org.tracksched.generate.Generator}. */
package org.tracksched.generate;
