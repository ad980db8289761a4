package org.ipsecrj.refusal;

/**
 * Says that the input, or the data, cannot give what was asked, and what to do about it. The
 * message reaches R users as it stands, and a fit may go on to try another method. Any other
 * exception, such as a library's own {@link IllegalArgumentException}, is a fault of the engine.
 */
public final class Refusal extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Takes the cause, and after a semicolon any remedy. */
  public Refusal(String message) {
    super(message);
  }
}
