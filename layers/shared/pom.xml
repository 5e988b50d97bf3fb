<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.xsr</groupId>
    <artifactId>xsr-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>xsr-shared</artifactId>
  <packaging>pom</packaging>
  <description>Lays the three layers and their libraries out as one Lambda layer.</description>

  <dependencies>
    <dependency>
      <groupId>dev.xsr</groupId>
      <artifactId>xsr-providers</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.xsr</groupId>
      <artifactId>xsr-aws</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Lambda loads a layer's jars from java/lib only. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}/package/java/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
