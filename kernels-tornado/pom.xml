<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.praline</groupId>
    <artifactId>praline</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>kernels-tornado</artifactId>
  <description>The TornadoVM device</description>

  <dependencies>
    <dependency>
      <groupId>dev.praline</groupId>
      <artifactId>kernels</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- Provided by the installed SDK, both here and at run time. -->
    <dependency>
      <groupId>io.github.beehive-lab</groupId>
      <artifactId>tornado-api</artifactId>
      <version>${tornado.version}</version>
      <scope>system</scope>
      <systemPath>${env.TORNADOVM_HOME}/share/java/tornado/tornado-api-${tornado.version}.jar</systemPath>
      <optional>true</optional>
    </dependency>
  </dependencies>
</project>
