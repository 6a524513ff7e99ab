<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.layerbench</groupId>
    <artifactId>layerbench</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>solver-core</artifactId>
  <description>Problems, meshes, tridiagonal solvers and the time march.</description>

  <properties>
    <!-- The core must allocate nothing on a JVM as it comes. -->
    <layerbench.tuning/>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- Compiled apart: javac 17 always warns about an incubator module, and hides its supertypes under a release flag. -->
          <execution>
            <id>vector-loops</id>
            <phase>compile</phase>
            <goals><goal>compile</goal></goals>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/main/vector</root>
              </compileSourceRoots>
              <release combine.self="override"/>
              <source>17</source>
              <target>17</target>
              <failOnWarning>false</failOnWarning>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
                <arg>-Xlint:-options</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
