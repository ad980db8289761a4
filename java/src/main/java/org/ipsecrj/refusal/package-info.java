/** How the engine declines a request, or gives one up. Any package may use this. Internal. */
package org.ipsecrj.refusal;
