package org.stormcal.workflows.probe;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** The class files that a class loader can see, read without loading them. */
final class Types {
  private final ClassLoader loader;
  private final Map<String, Optional<ClassNode>> read = new HashMap<>();

  Types(ClassLoader loader) {
    this.loader = loader;
  }

  static ClassNode parse(byte[] classFile) {
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, ClassReader.SKIP_FRAMES);
    return type;
  }

  Optional<ClassNode> find(String name) {
    return read.computeIfAbsent(name, this::load);
  }

  private Optional<ClassNode> load(String name) {
    ClassLoader source = name.startsWith("java/") ? ClassLoader.getPlatformClassLoader() : loader;
    try (InputStream in = source.getResourceAsStream(name + ".class")) {
      return in == null ? Optional.empty() : Optional.of(parse(in.readAllBytes()));
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  /** The type, then its superclasses, then its interfaces: the order in which members resolve. */
  List<ClassNode> ancestry(ClassNode type) {
    List<ClassNode> all = new ArrayList<>(List.of(type));
    if (type.superName != null) {
      find(type.superName).ifPresent(parent -> all.addAll(ancestry(parent)));
    }
    for (String name : type.interfaces) {
      find(name).ifPresent(parent -> all.addAll(ancestry(parent)));
    }
    return all;
  }

  Optional<MethodNode> method(Member member) {
    return ancestry(member).stream()
        .limit(member.name().equals("<init>") ? 1 : Long.MAX_VALUE)
        .flatMap(type -> type.methods.stream())
        .filter(m -> m.name.equals(member.name()) && m.desc.equals(member.descriptor()))
        .findFirst();
  }

  Optional<FieldNode> field(Member member) {
    return ancestry(member).stream()
        .flatMap(type -> type.fields.stream())
        .filter(f -> f.name.equals(member.name()) && f.desc.equals(member.descriptor()))
        .findFirst();
  }

  private List<ClassNode> ancestry(Member member) {
    return find(member.owner()).map(this::ancestry).orElse(List.of());
  }
}
