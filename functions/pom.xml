<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.xsr</groupId>
    <artifactId>xsr-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>xsr-functions</artifactId>
  <packaging>pom</packaging>
  <description>One thin module per Lambda function. The shared layer provides the rest.</description>

  <dependencies>
    <dependency>
      <groupId>dev.xsr</groupId>
      <artifactId>xsr-providers</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.xsr</groupId>
      <artifactId>xsr-aws</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <modules>
    <module>webhook</module>
    <module>classifier</module>
    <module>drainer</module>
    <module>dispatcher</module>
    <module>poller</module>
    <module>api</module>
    <module>publisher</module>
  </modules>

  <build>
    <plugins>
      <!-- target/package is what Lambda unpacks: the function's jar and its own libraries. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <outputDirectory>${project.build.directory}/package/lib</outputDirectory>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}/package/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
