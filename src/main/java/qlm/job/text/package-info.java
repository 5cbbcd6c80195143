/**
 * Text tables as people save them. The way in is {@link qlm.job.text.TextTableReader}.
 */
@Internal
@NullMarked
package qlm.job.text;

import org.jspecify.annotations.NullMarked;
import qlm.Internal;
