/** The event log and the state store on DynamoDB. Attribute maps stop here. */
@NullMarked
package dev.xsr.aws.dynamo;

import org.jspecify.annotations.NullMarked;
