package org.stormcal.workflows.probe;

/** A field or method as a class file names it; the owner is an internal name such as a/b/C. */
record Member(String owner, String name, String descriptor) {
  @Override
  public String toString() {
    return owner + "." + name + " " + descriptor;
  }
}
