/**
 * Rows as a table, CSV or JSON. The way in is {@link qlm.report.text.TextFormat}.
 */
@Internal
@NullMarked
package qlm.report.text;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
