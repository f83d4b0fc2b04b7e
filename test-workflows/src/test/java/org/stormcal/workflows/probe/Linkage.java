package org.stormcal.workflows.probe;

import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Checks classes that were compiled against bare signatures against the real platform. The JVM
 * links lazily and ignores annotation values that do not fit, so running the code is not enough.
 */
final class Linkage {
  private final Types types;
  private final String platform;
  private final SortedSet<String> faults = new TreeSet<>();
  private final SortedSet<String> checked = new TreeSet<>();

  /** The loader sees the checked classes and the platform, whose names start with the prefix. */
  Linkage(ClassLoader loader, String platformPrefix) {
    this.types = new Types(loader);
    this.platform = platformPrefix;
  }

  SortedSet<String> faults() {
    return faults;
  }

  SortedSet<String> checked() {
    return checked;
  }

  /** Checks everything that this class uses of the platform. */
  void checkUser(byte[] classFile) {
    ClassNode user = Types.parse(classFile);
    Remapper everyTypeNamed =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String name) {
            if (name.startsWith(platform)) {
              expect(types.find(name).isPresent(), "class " + name);
            }
            return name;
          }
        };
    user.accept(new ClassRemapper(new ClassNode(), everyTypeNamed));
    checkInheritance(user);
    checkAnnotations(user.visibleAnnotations);
    user.fields.forEach(field -> checkAnnotations(field.visibleAnnotations));
    for (MethodNode method : user.methods) {
      checkAnnotations(method.visibleAnnotations);
      method.instructions.forEach(this::checkInstruction);
    }
  }

  /**
   * Checks a bare signature against its original. This finds what leaves no trace in a user: an
   * inlined constant, an override of a method that is not there, an annotation that is dropped.
   */
  void checkSignature(byte[] classFile) {
    ClassNode bare = Types.parse(classFile);
    Optional<ClassNode> real = types.find(bare.name);
    expect(real.isPresent(), "class " + bare.name);
    if (real.isEmpty()) {
      return;
    }
    int kind = Opcodes.ACC_INTERFACE | Opcodes.ACC_ANNOTATION | Opcodes.ACC_ENUM;
    expect((bare.access & kind) == (real.get().access & kind), "kind of " + bare.name);
    expect(isKept(bare) == isKept(real.get()), "retention of " + bare.name);
    List<String> ancestors = types.ancestry(real.get()).stream().map(type -> type.name).toList();
    expect(
        ancestors.contains(bare.superName) && ancestors.containsAll(bare.interfaces),
        "supertypes of " + bare.name);
    for (MethodNode method : bare.methods) {
      // A bare class may have a default constructor that nothing calls; checkUser sees the calls.
      if (isVisible(method.access) && !method.name.equals("<init>")) {
        checkMethod(new Member(bare.name, method.name, method.desc), isStatic(method.access));
      }
    }
    for (FieldNode field : bare.fields) {
      if (isVisible(field.access)) {
        Member member = new Member(bare.name, field.name, field.desc);
        checkField(member, isStatic(field.access));
        if (field.value != null) {
          Object value = types.field(member).map(found -> found.value).orElse(null);
          expect(field.value.equals(value), "value of " + member);
        }
      }
    }
  }

  private void checkInheritance(ClassNode user) {
    Set<String> implemented = new HashSet<>();
    List<ClassNode> ancestry = types.ancestry(user);
    for (ClassNode type : ancestry) {
      for (MethodNode method : type.methods) {
        if (!Modifier.isAbstract(method.access)) {
          boolean overridden = !implemented.add(method.name + method.desc);
          if (overridden && type.name.startsWith(platform) && isVisible(method.access)) {
            expect(!Modifier.isFinal(method.access), "override of " + member(type, method));
          }
        }
      }
    }
    for (ClassNode type : ancestry) {
      if (!type.name.startsWith(platform)) {
        continue;
      }
      expect(!Modifier.isFinal(type.access), "subclass of " + type.name);
      for (MethodNode method : type.methods) {
        if (Modifier.isAbstract(method.access) && !Modifier.isAbstract(user.access)) {
          expect(
              implemented.contains(method.name + method.desc),
              "implementation of " + member(type, method) + " in " + user.name);
        }
      }
    }
  }

  private void checkInstruction(AbstractInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof MethodInsnNode call) {
      Member member = new Member(call.owner, call.name, call.desc);
      checkCall(member, opcode == Opcodes.INVOKESTATIC, call.itf);
    } else if (instruction instanceof FieldInsnNode field && touchesPlatform(field.owner)) {
      checkField(
          new Member(field.owner, field.name, field.desc),
          opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC);
    } else if (instruction instanceof InvokeDynamicInsnNode lambda
        && lambda.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")) {
      Handle target = (Handle) lambda.bsmArgs[1];
      checkCall(
          new Member(target.getOwner(), target.getName(), target.getDesc()),
          target.getTag() == Opcodes.H_INVOKESTATIC,
          target.isInterface());
      String owner = Type.getReturnType(lambda.desc).getInternalName();
      checkCall(new Member(owner, lambda.name, lambda.bsmArgs[0].toString()), false, true);
    }
  }

  private void checkCall(Member member, boolean isStatic, boolean onInterface) {
    if (touchesPlatform(member.owner())) {
      int access = types.find(member.owner()).orElseThrow().access;
      expect(Modifier.isInterface(access) == onInterface, "kind of " + member.owner());
      checkMethod(member, isStatic);
    }
  }

  private void checkMethod(Member member, boolean isStatic) {
    expect(types.method(member).filter(m -> fits(member, m.access, isStatic)).isPresent(), member);
  }

  private void checkField(Member member, boolean isStatic) {
    expect(types.field(member).filter(f -> fits(member, f.access, isStatic)).isPresent(), member);
  }

  private boolean fits(Member member, int access, boolean isStatic) {
    return isStatic(access) == isStatic
        && (isVisible(access) || !member.owner().startsWith(platform));
  }

  private void checkAnnotations(List<AnnotationNode> annotations) {
    Objects.requireNonNullElse(annotations, List.<AnnotationNode>of())
        .forEach(this::checkAnnotation);
  }

  private void checkAnnotation(AnnotationNode annotation) {
    String name = Type.getType(annotation.desc).getInternalName();
    if (!touchesPlatform(name)) {
      return;
    }
    List<MethodNode> elements = new ArrayList<>(types.find(name).orElseThrow().methods);
    List<Object> values = Objects.requireNonNullElse(annotation.values, List.of());
    for (int i = 0; i < values.size(); i += 2) {
      Object key = values.get(i);
      Object value = values.get(i + 1);
      expect(
          elements.removeIf(e -> e.name.equals(key) && holds(Type.getReturnType(e.desc), value)),
          "element " + name + "." + key);
    }
    for (MethodNode unset : elements) {
      expect(
          unset.annotationDefault != null || isStatic(unset.access),
          "default of " + name + "." + unset.name);
    }
  }

  private boolean holds(Type element, Object value) {
    if (value instanceof List<?> values) {
      return element.getSort() == Type.ARRAY
          && values.stream().allMatch(each -> holds(element.getElementType(), each));
    }
    if (value instanceof String[] constant) {
      String owner = Type.getType(constant[0]).getInternalName();
      checkField(new Member(owner, constant[1], constant[0]), true);
      return element.getDescriptor().equals(constant[0]);
    }
    if (value instanceof AnnotationNode nested) {
      checkAnnotation(nested);
      return element.getDescriptor().equals(nested.desc);
    }
    Class<?> type = value instanceof Type ? Class.class : value.getClass();
    return element.equals(Type.getType(MethodType.methodType(type).unwrap().returnType()));
  }

  private boolean touchesPlatform(String name) {
    return types.find(name).map(types::ancestry).orElse(List.of()).stream()
        .anyMatch(type -> type.name.startsWith(platform));
  }

  private static boolean isKept(ClassNode type) {
    return type.visibleAnnotations != null
        && type.visibleAnnotations.stream()
            .filter(each -> each.desc.equals("Ljava/lang/annotation/Retention;"))
            .anyMatch(each -> ((String[]) each.values.get(1))[1].equals("RUNTIME"));
  }

  private static boolean isVisible(int access) {
    return (access & (Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)) != 0;
  }

  private static boolean isStatic(int access) {
    return Modifier.isStatic(access);
  }

  private static Member member(ClassNode type, MethodNode method) {
    return new Member(type.name, method.name, method.desc);
  }

  private void expect(boolean holds, Object what) {
    (holds ? checked : faults).add(what.toString());
  }
}
