<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>service</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.switchid</groupId>
      <artifactId>switchid</artifactId>
      <version>0.3.0</version>
      <exclusions>
        <exclusion><groupId>org.nd4j</groupId><artifactId>nd4j-native</artifactId></exclusion>
        <exclusion><groupId>org.nd4j</groupId><artifactId>protobuf</artifactId></exclusion>
        <exclusion><groupId>org.bytedeco</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.datavec</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.knowm.xchart</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>joda-time</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.apache.commons</groupId><artifactId>commons-collections4</artifactId></exclusion>
        <exclusion><groupId>it.unimi.dsi</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>com.github.oshi</groupId><artifactId>*</artifactId></exclusion>
        <exclusion><groupId>org.apache.commons</groupId><artifactId>commons-compress</artifactId></exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
      </plugin>
    </plugins>
  </build>
</project>
