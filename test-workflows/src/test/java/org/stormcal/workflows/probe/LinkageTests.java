package org.stormcal.workflows.probe;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compiles a user against a small platform, changes the platform, and expects the fault. */
class LinkageTests {
  private static final String PLATFORM =
      """
      package platform;
      import java.lang.annotation.*;
      public class Api {
        public static final int LIMIT = 1;
        public static String title;
        public static long count(int x) { return x; }
        public static class Base { protected Base() {} public void hook() {} }
        public interface Callback { void call(String text); }
        public static class Token {}
        public enum Size { SMALL, LARGE }
        @Retention(RetentionPolicy.RUNTIME)
        public @interface Widget { String label(); Size[] sizes(); int rank() default 0; }
      }
      """;
  private static final String USER =
      """
      import platform.Api;
      public class User extends Api.Base {
        @Api.Widget(label = "a", sizes = Api.Size.LARGE) Api.Token token;
        @Override public void hook() {}
        Api.Callback callback() { return text -> Api.count(Api.LIMIT + Api.title.length()); }
      }
      """;

  @TempDir Path folder;

  @Test
  void acceptsThePlatformThatItWasCompiledAgainst() throws IOException {
    Linkage linkage = linkTo(PLATFORM);

    assertThat(linkage.faults()).isEmpty();
    assertThat(linkage.checked()).contains("platform/Api.count (I)J");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          count(int x)          | count(long x)                 | platform/Api.count (I)J
          static long count     | long count                    | platform/Api.count (I)J
          public static long    | static long                   | platform/Api.count (I)J
          String title          | Object title                  | platform/Api.title
          class Token           | class Other                   | class platform/Api$Token
          class Token           | interface Token               | kind of platform/Api$Token
          protected Base()      | protected Base(int x)         | platform/Api$Base.<init>
          class Base            | final class Base              | subclass of platform/Api$Base
          class Base {          | abstract class Base { public abstract void more(); | implementation of
          void hook()           | final void hook()             | override of platform/Api$Base.hook
          void hook()           | void other()                  | platform/Api$Base.hook
          call(String text)     | call(Object text)             | platform/Api$Callback.call
          LIMIT = 1             | LIMIT = 2                     | value of platform/Api.LIMIT
          SMALL, LARGE          | SMALL                         | platform/Api$Size.LARGE
          String label()        | int label()                   | element platform/Api$Widget.label
          rank() default 0      | rank()                        | default of platform/Api$Widget.rank
          RetentionPolicy.RUNTIME | RetentionPolicy.CLASS       | retention of platform/Api$Widget
          """)
  void namesWhatDiffersInTheRealPlatform(String bare, String real, String fault)
      throws IOException {
    assertThat(linkTo(PLATFORM.replace(bare, real)).faults())
        .anyMatch(found -> found.startsWith(fault));
  }

  private Linkage linkTo(String realPlatform) throws IOException {
    Path bare = compile("bare", "Api", PLATFORM);
    Path user = compile("user", "User", USER);
    Path real = compile("real", "Api", realPlatform);
    URL[] visible = {user.toUri().toURL(), real.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(visible, null);
        var signatures = Files.list(bare.resolve("platform"))) {
      Linkage linkage = new Linkage(loader, "platform/");
      linkage.checkUser(Files.readAllBytes(user.resolve("User.class")));
      for (Path signature : signatures.toList()) {
        linkage.checkSignature(Files.readAllBytes(signature));
      }
      return linkage;
    }
  }

  private Path compile(String name, String type, String source) throws IOException {
    Path classes = Files.createDirectory(folder.resolve(name));
    Path file = Files.writeString(classes.resolve(type + ".java"), source);
    String[] arguments = {
      "-proc:none", "-cp", folder.resolve("bare") + "", "-d", classes + "", file + ""
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    return classes;
  }
}
