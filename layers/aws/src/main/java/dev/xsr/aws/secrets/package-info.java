/** Where secrets are kept: SSM on AWS, private files locally. */
@NullMarked
package dev.xsr.aws.secrets;

import org.jspecify.annotations.NullMarked;
